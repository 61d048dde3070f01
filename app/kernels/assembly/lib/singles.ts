// Typed access to arrays of f32 that are passed as addresses.

/** The address of element `index` of an array of f32 or i32. */
export function f32Offset(array: usize, index: i32): usize {
  return array + ((index as usize) << 2);
}

export function f32At(array: usize, index: i32): f32 {
  return load<f32>(f32Offset(array, index));
}

export function setF32(array: usize, index: i32, value: f32): void {
  store<f32>(f32Offset(array, index), value);
}
