export const same = (a, b) => Buffer.from(a).equals(Buffer.from(b));

/** Sends bytes through a stream, in chunks of random sizes. */
export async function through(stream, bytes, random) {
  const source = new ReadableStream({
    start(controller) {
      for (let at = 0, size = 0; at < bytes.length; at += size) {
        size = random.pick([0, 1, 100, 4096, 9000]);
        controller.enqueue(bytes.subarray(at, at + size));
      }
      controller.close();
    },
  });
  return new Uint8Array(await new Response(source.pipeThrough(stream)).arrayBuffer());
}
