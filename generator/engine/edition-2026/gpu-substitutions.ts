import { sorted } from '../../support/order';
import { quote } from '../../support/wording';
import { gpuIds } from '../gpu-telemetry';
import * as hardware from './hardware';
import type { Site } from './site';

const WEBGL_SUITES: readonly (string | undefined)[] = ['webgl1_conformance', 'webgl2_conformance'];
const PARALLEL_OSES = ['lacros', 'linux', 'mac', 'win'];

/** The ids that the tables give. Nothing, where the `gpu` dimension is to be read. */
function listedIds(site: Site): hardware.GpuIds | undefined {
  const desktopBoard = site.os === 'android' ? site.desktopBoard() : undefined;
  let ids: hardware.GpuIds | undefined;
  if (desktopBoard) ids = hardware.ANDROID_DESKTOP_BOARDS.get(desktopBoard);
  else if (site.isSkylab) ids = hardware.SKYLAB_BOARDS.get(site.skylabBoard());
  else if (site.gpus().length) return undefined;
  else if (site.os === 'android') ids = hardware.ANDROID_DEVICES.get(site.dimension('device_type'));
  return ids ?? hardware.UNKNOWN_GPU;
}

export function expectedVendorId(site: Site): string[] {
  const vendorOf = (gpu: string): string => {
    const [name = ''] = gpu.split(':');
    return hardware.VENDOR_IDS.get(name) ?? name;
  };
  const listed = listedIds(site);
  const vendors = new Set(listed ? [listed.vendor] : site.gpus().map(vendorOf));
  if (vendors.size > 1) site.needs('GPUs of one vendor', 'gpu');
  return ['--expected-vendor-id', ...vendors];
}

export function expectedDeviceId(site: Site): string[] {
  const deviceOf = (gpu: string): string => {
    const name =
      gpuIds(gpu)[1] ?? site.needs(`a GPU written as VENDOR:DEVICE, not ${quote(gpu)}`, 'gpu');
    return hardware.DEVICE_IDS.get(name) ?? name;
  };
  const devices = listedIds(site)?.devices ?? sorted(new Set(site.gpus().map(deviceOf)));
  return devices.flatMap((device) => ['--expected-device-id', device]);
}

function findGpu(site: Site, prefix: string): string | undefined {
  return site.gpus().find((gpu) => gpu.startsWith(prefix));
}

function isWebGl({ name, telemetryName }: Site): boolean {
  return /webgl[12]?_conformance/.test(name) || WEBGL_SUITES.includes(telemetryName);
}

function isSuite({ name, telemetryName }: Site, suite: string): boolean {
  return name.startsWith(suite) || telemetryName === suite;
}

function windowsJobs(site: Site): number | undefined {
  const isWebGpu = isSuite(site, 'webgpu_cts');
  const intel = isWebGpu || isWebGl(site) ? findGpu(site, '8086') : undefined;
  if (intel) return isWebGpu || intel.startsWith('8086:9bc5') ? 1 : 2;
  return isSuite(site, 'trace_test') && findGpu(site, '10de:2184') ? 1 : undefined;
}

function macJobs(site: Site): number | undefined {
  if (isWebGl(site) && findGpu(site, '10de')) return 3;
  const isPixelOrCodecs =
    ['pixel_skia_gold_test', 'webcodecs_tests'].includes(site.name) ||
    ['pixel', 'webcodecs'].includes(site.telemetryName ?? '');
  return isPixelOrCodecs && (/debug|dbg/i.test(site.botName) || findGpu(site, '10de'))
    ? 1
    : undefined;
}

export function parallelJobs(site: Site): string[] {
  const os = site.requireOs();
  const fewer = os === 'win' ? windowsJobs(site) : os === 'mac' ? macJobs(site) : undefined;
  return [`--jobs=${fewer ?? (PARALLEL_OSES.includes(os) ? 4 : 1)}`];
}

export function noRootForUnrootedDevices(site: Site): string[] {
  const isUnrooted =
    site.os === 'android' && hardware.UNROOTED_DEVICES.has(site.dimension('device_type'));
  return isUnrooted ? ['--compatibility-mode=dont-require-rooted-device'] : [];
}

export function webGlRuntimeFile(site: Site): string[] {
  const { telemetryName: suite = '', os = '' } = site;
  if (!WEBGL_SUITES.includes(suite))
    site.needs(`"telemetry_test_name" to be ${WEBGL_SUITES.join(' or ')}`);
  const platform = ['android', 'mac', 'win'].includes(os) ? os : 'linux';
  const file = `../../content/test/data/gpu/${suite}_${platform}_runtimes.json`;
  return [`--read-abbreviated-json-results-from=${file}`];
}
