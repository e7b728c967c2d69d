/** The bytes from `start` up to but not including `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

/** What verifying or repairing found. */
export interface Findings {
  file: string;
  parity: string;
  fileDamaged: boolean;
  parityDamaged: boolean;
  /** If the file is beyond repair, ranges that hold all the bytes which could not be restored. */
  lost: ByteRange[];
  /** The sectors that the disk would not read. */
  unreadable: { file: ByteRange[]; parity: ByteRange[] };
}
