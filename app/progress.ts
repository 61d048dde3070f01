export interface Progress {
  /** For example "k = 4, fold 7 of 10". */
  readonly message: string;
  /** From 0 to 1, where the end is known. */
  readonly fraction?: number;
}
