// Constants that the build defines for each module; see layout.ts.
declare const FAMILY: i32;
declare const PLANES: i32;
/** How many nibbles of a symbol are looked up in a product. */
declare const INPUTS: i32;
