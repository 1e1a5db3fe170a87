import { sorted } from '../../support/order';
import { quote } from '../../support/wording';
import { gpuIds } from '../gpu-telemetry';
import * as hardware from './hardware';
import type { SubstitutionContext } from './substitution-context';

const WEBGL_SUITES: readonly (string | undefined)[] = ['webgl1_conformance', 'webgl2_conformance'];
const PARALLEL_OSES = ['lacros', 'linux', 'mac', 'win'];

/** The ids that the tables give. Nothing, where the `gpu` dimension is to be read. */
function listedIds(context: SubstitutionContext): hardware.GpuIds | undefined {
  const desktopBoard = context.os === 'android' ? context.desktopBoard() : undefined;
  let ids: hardware.GpuIds | undefined;
  if (desktopBoard) ids = hardware.ANDROID_DESKTOP_BOARDS.get(desktopBoard);
  else if (context.isSkylab) ids = hardware.SKYLAB_BOARDS.get(context.skylabBoard());
  else if (context.gpus().length) return undefined;
  else if (context.os === 'android')
    ids = hardware.ANDROID_DEVICES.get(context.dimension('device_type'));
  return ids ?? hardware.UNKNOWN_GPU;
}

export function expectedVendorId(context: SubstitutionContext): string[] {
  const vendorOf = (gpu: string): string => {
    const [name = ''] = gpu.split(':');
    return hardware.VENDOR_IDS.get(name) ?? name;
  };
  const listed = listedIds(context);
  const vendors = new Set(listed ? [listed.vendor] : context.gpus().map(vendorOf));
  if (vendors.size > 1) context.needs('GPUs of one vendor', 'gpu');
  return ['--expected-vendor-id', ...vendors];
}

export function expectedDeviceId(context: SubstitutionContext): string[] {
  const deviceOf = (gpu: string): string => {
    const name =
      gpuIds(gpu)[1] ?? context.needs(`a GPU written as VENDOR:DEVICE, not ${quote(gpu)}`, 'gpu');
    return hardware.DEVICE_IDS.get(name) ?? name;
  };
  const devices = listedIds(context)?.devices ?? sorted(new Set(context.gpus().map(deviceOf)));
  return devices.flatMap((device) => ['--expected-device-id', device]);
}

function findGpu(context: SubstitutionContext, prefix: string): string | undefined {
  return context.gpus().find((gpu) => gpu.startsWith(prefix));
}

function isWebGl({ name, telemetryName }: SubstitutionContext): boolean {
  return /webgl[12]?_conformance/.test(name) || WEBGL_SUITES.includes(telemetryName);
}

function isSuite({ name, telemetryName }: SubstitutionContext, suite: string): boolean {
  return name.startsWith(suite) || telemetryName === suite;
}

function windowsJobs(context: SubstitutionContext): number | undefined {
  const isWebGpu = isSuite(context, 'webgpu_cts');
  const intel = isWebGpu || isWebGl(context) ? findGpu(context, '8086') : undefined;
  if (intel) return isWebGpu || intel.startsWith('8086:9bc5') ? 1 : 2;
  return isSuite(context, 'trace_test') && findGpu(context, '10de:2184') ? 1 : undefined;
}

function macJobs(context: SubstitutionContext): number | undefined {
  if (isWebGl(context) && findGpu(context, '10de')) return 3;
  const isPixelOrCodecs =
    ['pixel_skia_gold_test', 'webcodecs_tests'].includes(context.name) ||
    ['pixel', 'webcodecs'].includes(context.telemetryName ?? '');
  return isPixelOrCodecs && (/debug|dbg/i.test(context.botName) || findGpu(context, '10de'))
    ? 1
    : undefined;
}

export function parallelJobs(context: SubstitutionContext): string[] {
  const os = context.requireOs();
  const fewer = os === 'win' ? windowsJobs(context) : os === 'mac' ? macJobs(context) : undefined;
  return [`--jobs=${fewer ?? (PARALLEL_OSES.includes(os) ? 4 : 1)}`];
}

export function noRootForUnrootedDevices(context: SubstitutionContext): string[] {
  const isUnrooted =
    context.os === 'android' && hardware.UNROOTED_DEVICES.has(context.dimension('device_type'));
  return isUnrooted ? ['--compatibility-mode=dont-require-rooted-device'] : [];
}

export function webGlRuntimeFile(context: SubstitutionContext): string[] {
  const { telemetryName: suite = '', os = '' } = context;
  if (!WEBGL_SUITES.includes(suite))
    context.needs(`"telemetry_test_name" to be ${WEBGL_SUITES.join(' or ')}`);
  const platform = ['android', 'mac', 'win'].includes(os) ? os : 'linux';
  const file = `../../content/test/data/gpu/${suite}_${platform}_runtimes.json`;
  return [`--read-abbreviated-json-results-from=${file}`];
}
