/* Usage: isal FRAMES. Prints the mean milliseconds that ISA-L takes to encode a fresh frame of 10 + 4 blocks of 64 KiB, and to restore its first 4. */
#include <isa-l/erasure_code.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { K = 10, R = 4, BLOCK = 65536 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return 1e3 * time.tv_sec + time.tv_nsec / 1e6;
}

/* In each frame, the blocks from `to` on become the matrix times those from `from` on. */
static double apply(unsigned char *matrix, unsigned char (*frames)[K + 2 * R][BLOCK], int count, int from, int to) {
  unsigned char tables[32 * K * R], *sources[K], *targets[R];
  ec_init_tables(K, R, matrix, tables);
  double start = now();
  for (int frame = 0; frame < count; frame++) {
    for (int i = 0; i < K; i++) sources[i] = frames[frame][from + i];
    for (int i = 0; i < R; i++) targets[i] = frames[frame][to + i];
    ec_encode_data(BLOCK, K, R, tables, sources, targets);
  }
  return (now() - start) / count;
}

int main(int count, char **arguments) {
  if (count != 2) return 2;
  count = atoi(arguments[1]);
  unsigned char(*frames)[K + 2 * R][BLOCK] = malloc(count * sizeof *frames), matrix[(K + R) * K], inverse[K * K];
  for (size_t i = 0; i < count * sizeof *frames / sizeof(int); i++) ((int *)frames)[i] = rand();
  gf_gen_cauchy1_matrix(matrix, K + R, K);
  double encoding = apply(matrix + K * K, frames, count, 0, K);
  if (gf_invert_matrix(matrix + R * K, inverse, K)) return 1;
  double restoring = apply(inverse, frames, count, R, K + R);
  for (int frame = 0; frame < count; frame++)
    if (memcmp(frames[frame][0], frames[frame][K + R], R * BLOCK)) return 1;
  printf("[%f, %f]\n", encoding, restoring);
  return 0;
}
