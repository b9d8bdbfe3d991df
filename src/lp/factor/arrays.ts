/**
 * Zeroed arrays for the solver's own use. A solver has about a hundred, and for a small program making a buffer for
 * each takes longer than solving, so small ones are cut from a shared block. Never hand one to a caller: sending it to
 * another thread would copy the whole block.
 */
const BLOCK_BYTES = 1 << 16;
const LARGEST_SHARED = BLOCK_BYTES / 8;

let block = new ArrayBuffer(0);
let used = 0;

/** Where in `block` so many bytes now begin. */
function reserve(size: number): number {
  if (used + size > block.byteLength) {
    block = new ArrayBuffer(BLOCK_BYTES);
    used = 0;
  }
  const offset = used;
  used += (size + 7) & ~7;
  return offset;
}

export function floats(length: number): Float64Array {
  if (8 * length > LARGEST_SHARED) return new Float64Array(length);
  const offset = reserve(8 * length);
  return new Float64Array(block, offset, length);
}

export function integers(length: number): Int32Array {
  if (4 * length > LARGEST_SHARED) return new Int32Array(length);
  const offset = reserve(4 * length);
  return new Int32Array(block, offset, length);
}

export function bytes(length: number): Int8Array {
  if (length > LARGEST_SHARED) return new Int8Array(length);
  const offset = reserve(length);
  return new Int8Array(block, offset, length);
}
