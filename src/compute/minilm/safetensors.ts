/** Reads 16-bit float tensors from a safetensors file: a length, that much JSON, and then the data. */

type Header = Record<string, { dtype: string; data_offsets: [start: number, end: number] } | undefined>;

const LENGTH_BYTES = 8;

let floatOfHalf: Float32Array | undefined;

/** Weights are finite, so the codes for infinity and NaN need no case of their own. */
function halfTable(): Float32Array {
  return (floatOfHalf ??= new Float32Array(2 ** 16).map((_, bits) => {
    const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024];
    return (bits >> 15 ? -1 : 1) * (exponent === 0 ? 2 ** -14 * fraction : 2 ** (exponent - 15) * (1 + fraction));
  }));
}

export function toFloats(halves: Uint16Array): Float32Array {
  const table = halfTable();
  const floats = new Float32Array(halves.length);
  for (let at = 0; at < halves.length; at++) floats[at] = table[halves[at]];
  return floats;
}

/** Gives a copy of each tensor's bits by its name, so that the file itself can be dropped. */
export function readSafetensors(file: Uint8Array): (name: string) => Uint16Array {
  const dataStart = LENGTH_BYTES + Number(new DataView(file.buffer, file.byteOffset).getBigUint64(0, true));
  const header = JSON.parse(new TextDecoder().decode(file.subarray(LENGTH_BYTES, dataStart))) as Header;
  return (name) => {
    const tensor = header[name];
    if (tensor?.dtype !== 'F16') throw new Error(`The model has no 16-bit tensor ${name}.`);
    const [start, end] = tensor.data_offsets.map((offset) => file.byteOffset + dataStart + offset);
    return new Uint16Array(file.buffer.slice(start, end));
  };
}
