// The ids of the hardware in Chromium's lab.

export interface GpuIds {
  readonly vendor: string;
  readonly devices: readonly string[];
}

function table<T>(entries: Readonly<Record<string, T>>): ReadonlyMap<string | undefined, T> {
  return new Map(Object.entries(entries));
}

export const UNKNOWN_GPU: GpuIds = { vendor: '0', devices: ['0'] };

export const ANDROID_DESKTOP_BOARDS = table<GpuIds>({
  brya: { vendor: '8086', devices: ['46a8'] },
});

export const SKYLAB_BOARDS = table<GpuIds>({ volteer: { vendor: '8086', devices: ['9a49'] } });

export const ANDROID_DEVICES = table<GpuIds>({
  oriole: { vendor: '13b5', devices: ['92020010', '92020000'] },
  frankel: { vendor: '1010', devices: ['71061212'] },
});

/** From a name in the `gpu` dimension to the id that the browser reports. */
export const VENDOR_IDS = table({ apple: '106b', qcom: '4d4f4351' });
export const DEVICE_IDS = table({
  m1: '0',
  m2: '0',
  m3: '0',
  '0636': '36333630',
  '0c36': '36334330',
});

export const UNROOTED_DEVICES: ReadonlySet<string | undefined> = new Set([
  'a13',
  'a13ve',
  'a23',
  'a23xq',
  'dm1q',
  'devonn',
  's5e9945',
]);

export const CROS_VM_BOARD = 'amd64-generic';
export const CROS_POOLS = ['chrome.tests', 'chromium.tests'];
