// Text as a message: its bytes in UTF-8 are one number, whose digits in base q² are the symbols.

export function capacity(k: number, size: number): number {
  return Math.floor((BigInt(size) ** BigInt(k)).toString(2).length / 8 - 1 / 8);
}

/** As many whole characters as fit. */
export function toMessage(text: string, k: number, size: number): { message: number[]; bytes: number; cut: boolean } {
  const bytes = new Uint8Array(capacity(k, size));
  const { read, written } = new TextEncoder().encodeInto(text, bytes);
  let number = bytes.reduceRight((sum, byte) => sum * 256n + BigInt(byte), 0n);
  const message = Array.from({ length: k }, () => {
    const digit = Number(number % BigInt(size));
    number /= BigInt(size);
    return digit;
  });
  return { message, bytes: written, cut: read < text.length };
}

export function toText(message: ArrayLike<number>, size: number): string {
  const bytes = [];
  let number = Array.from(message).reduceRight((sum, symbol) => sum * BigInt(size) + BigInt(symbol), 0n);
  for (; number > 0n; number /= 256n) bytes.push(Number(number % 256n));
  return new TextDecoder().decode(Uint8Array.from(bytes)).replace(/\p{Cc}/gu, '\ufffd');
}
