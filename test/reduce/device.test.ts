import { describe, expect, it } from "vitest";
import { lacksOpencl } from "../helpers/command.js";
import { deviceWith } from "../helpers/devices.js";

const SOURCE = {
  text: () => `__kernel void blend(float share, ulong large, uint mask, int at, __global const uchar *bytes,
    __global float *reals, __global ulong *longs) { reals[at] = share * bytes[at] + BASE; longs[at] = large + mask; }`,
  constants: { BASE: 100 },
  groupSize: 1,
};

describe.skipIf(lacksOpencl)("a device", () => {
  const small = () => deviceWith({ memoryBytes: 8000, maxAllocationBytes: 5000 });

  it("passes each argument in the type that the kernel declares, and refuses one that does not fit it", () =>
    small().run(async (space) => {
      const { device } = space;
      const bytes = space.upload("uchar", Uint8Array.of(0, 6, 0).subarray(0, 2));
      const arrays = { bytes, reals: space.array("float", 3, 1.5), longs: space.array("ulong", 2, 7) };
      const launch = (changes) =>
        device
          .program(SOURCE)
          .launch("blend", 1, changes, { share: 0.25, large: 2 ** 40, mask: 2 ** 31, at: 1 }, arrays);
      launch({});
      expect([...device.read(arrays.reals)]).toEqual([1.5, 101.5, 1.5]);
      launch({ share: -0.5 });
      expect([...device.read(arrays.reals, new Float32Array(2))]).toEqual([1.5, 97]);
      expect([...device.read(arrays.longs)]).toEqual([7n, 2n ** 40n + 2n ** 31n]);
      for (const wrong of [{ at: 2 ** 31 }, { at: 0.5 }, { mask: -1 }, { share: undefined }, { bytes: arrays.reals }])
        expect(() => launch(wrong)).toThrow(`the argument ${Object.keys(wrong)} is no `);
    }));

  it("reuses what is given back, and frees it to make room", () =>
    small().run(async (space) => {
      const first = space.array("int", 200);
      space.free(first);
      const second = space.array("uchar", 700);
      expect(second.buffer).toBe(first.buffer);
      space.free(second);
      space.array("uchar", 4000);
      space.array("uchar", 4000);
      expect(() => space.array("uchar", 700)).toThrow("it needs at least 0.0087 MB, and the device has 0.008 MB");
    }));

  it("refuses a buffer above its limit, and shows the log of a program that does not build", async () => {
    await expect(small().run(async (space) => space.array("int", 1251))).rejects.toMatchObject({ code: "too-large" });
    expect(() => small().program({ text: () => "void broken(void) { nonsense; }", groupSize: 1 })).toThrow(
      /cannot build multihit's kernels.*nonsense/s,
    );
  });
});
