/* Usage: libfec-wide BITS MODULUS N K ERRORS WORDS. Prints the mean milliseconds that decoding a fresh word takes. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

int main(int count, char **arguments) {
  if (count != 7) return 2;
  int bits = atoi(arguments[1]), modulus = atoi(arguments[2]), n = atoi(arguments[3]), k = atoi(arguments[4]);
  int errors = atoi(arguments[5]), words = atoi(arguments[6]), units = (1 << bits) - 1;
  void *code = init_rs_int(bits, modulus, 1, 1, n - k, units - n);
  int *sent = calloc(n, sizeof(int)), *received = calloc(n, sizeof(int));
  double total = 0;
  for (int word = 0; word < words; word++) {
    for (int i = 0; i < k; i++) sent[i] = rand() & units;
    encode_rs_int(code, sent, sent + k);
    memcpy(received, sent, n * sizeof(int));
    for (int wrong = 0; wrong < errors;) {
      int at = rand() % n;
      if (received[at] == sent[at]) received[at] ^= 1 + rand() % units, wrong++;
    }
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    decode_rs_int(code, received, NULL, 0);
    clock_gettime(CLOCK_MONOTONIC, &end);
    total += 1e3 * (end.tv_sec - start.tv_sec) + (end.tv_nsec - start.tv_nsec) / 1e6;
    if (memcmp(sent, received, n * sizeof(int))) return 1;
  }
  printf("%f\n", total / words);
  return 0;
}
