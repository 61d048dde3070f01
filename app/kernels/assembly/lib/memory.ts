// Typed access to arrays that are passed as addresses. The optimiser inlines all of these.

export function f64At(array: usize, index: i32): f64 {
  return load<f64>(array + ((index as usize) << 3));
}

export function setF64(array: usize, index: i32, value: f64): void {
  store<f64>(array + ((index as usize) << 3), value);
}

export function addF64(array: usize, index: i32, value: f64): void {
  setF64(array, index, f64At(array, index) + value);
}

export function i32At(array: usize, index: i32): i32 {
  return load<i32>(array + ((index as usize) << 2));
}

export function setI32(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((index as usize) << 2), value);
}

/** The address of element `index` of an array of f64. */
export function f64Offset(array: usize, index: i32): usize {
  return array + ((index as usize) << 3);
}

export function laneSum(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
