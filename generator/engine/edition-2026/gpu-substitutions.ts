import { sorted } from '../../support/order';
import { quote } from '../../support/wording';
import { gpuIds } from '../gpu-telemetry';
import * as hardware from './hardware';
import type { SubstitutionFacts } from './substitution-facts';

const WEBGL_SUITES: readonly (string | undefined)[] = ['webgl1_conformance', 'webgl2_conformance'];
const PARALLEL_OSES = ['lacros', 'linux', 'mac', 'win'];

/** Looks up the GPU's ids in the hardware tables. Undefined means: read the `gpu` dimension. */
function listedIds(facts: SubstitutionFacts): hardware.GpuIds | undefined {
  const desktopBoard = facts.os === 'android' ? facts.desktopBoard() : undefined;
  let ids: hardware.GpuIds | undefined;
  if (desktopBoard) ids = hardware.ANDROID_DESKTOP_BOARDS.get(desktopBoard);
  else if (facts.isSkylab) ids = hardware.SKYLAB_BOARDS.get(facts.skylabBoard());
  else if (facts.gpus().length) return undefined;
  else if (facts.os === 'android')
    ids = hardware.ANDROID_DEVICES.get(facts.dimension('device_type'));
  return ids ?? hardware.UNKNOWN_GPU;
}

export function expectedVendorId(facts: SubstitutionFacts): string[] {
  const vendorOf = (gpu: string): string => {
    const [name = ''] = gpu.split(':');
    return hardware.VENDOR_IDS.get(name) ?? name;
  };
  const listed = listedIds(facts);
  const vendors = new Set(listed ? [listed.vendor] : facts.gpus().map(vendorOf));
  if (vendors.size > 1) facts.needs('GPUs of one vendor', 'gpu');
  return ['--expected-vendor-id', ...vendors];
}

export function expectedDeviceId(facts: SubstitutionFacts): string[] {
  const deviceOf = (gpu: string): string => {
    const name =
      gpuIds(gpu)[1] ?? facts.needs(`a GPU written as VENDOR:DEVICE, not ${quote(gpu)}`, 'gpu');
    return hardware.DEVICE_IDS.get(name) ?? name;
  };
  const devices = listedIds(facts)?.devices ?? sorted(new Set(facts.gpus().map(deviceOf)));
  return devices.flatMap((device) => ['--expected-device-id', device]);
}

function findGpu(facts: SubstitutionFacts, prefix: string): string | undefined {
  return facts.gpus().find((gpu) => gpu.startsWith(prefix));
}

function isWebGl({ name, telemetryName }: SubstitutionFacts): boolean {
  return /webgl[12]?_conformance/.test(name) || WEBGL_SUITES.includes(telemetryName);
}

function isSuite({ name, telemetryName }: SubstitutionFacts, suite: string): boolean {
  return name.startsWith(suite) || telemetryName === suite;
}

function windowsJobs(facts: SubstitutionFacts): number | undefined {
  const isWebGpu = isSuite(facts, 'webgpu_cts');
  const intel = isWebGpu || isWebGl(facts) ? findGpu(facts, '8086') : undefined;
  if (intel) return isWebGpu || intel.startsWith('8086:9bc5') ? 1 : 2;
  return isSuite(facts, 'trace_test') && findGpu(facts, '10de:2184') ? 1 : undefined;
}

function macJobs(facts: SubstitutionFacts): number | undefined {
  if (isWebGl(facts) && findGpu(facts, '10de')) return 3;
  const isPixelOrCodecs =
    ['pixel_skia_gold_test', 'webcodecs_tests'].includes(facts.name) ||
    ['pixel', 'webcodecs'].includes(facts.telemetryName ?? '');
  return isPixelOrCodecs && (/debug|dbg/i.test(facts.botName) || findGpu(facts, '10de'))
    ? 1
    : undefined;
}

export function parallelJobs(facts: SubstitutionFacts): string[] {
  const os = facts.requireOs();
  const fewer = os === 'win' ? windowsJobs(facts) : os === 'mac' ? macJobs(facts) : undefined;
  return [`--jobs=${fewer ?? (PARALLEL_OSES.includes(os) ? 4 : 1)}`];
}

export function noRootForUnrootedDevices(facts: SubstitutionFacts): string[] {
  const isUnrooted =
    facts.os === 'android' && hardware.UNROOTED_DEVICES.has(facts.dimension('device_type'));
  return isUnrooted ? ['--compatibility-mode=dont-require-rooted-device'] : [];
}

export function webGlRuntimeFile(facts: SubstitutionFacts): string[] {
  const { telemetryName: suite = '', os = '' } = facts;
  if (!WEBGL_SUITES.includes(suite))
    facts.needs(`"telemetry_test_name" to be ${WEBGL_SUITES.join(' or ')}`);
  const platform = ['android', 'mac', 'win'].includes(os) ? os : 'linux';
  const file = `../../content/test/data/gpu/${suite}_${platform}_runtimes.json`;
  return [`--read-abbreviated-json-results-from=${file}`];
}
