/* Usage: libfec BLOCKS ERRORS ERASURES. Prints the mean milliseconds that RS(255,223) takes to encode a fresh word, and to decode it. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return 1e3 * time.tv_sec + time.tv_nsec / 1e6;
}

int main(int count, char **arguments) {
  if (count != 4) return 2;
  int blocks = atoi(arguments[1]), errors = atoi(arguments[2]), erasures = atoi(arguments[3]);
  unsigned char(*sent)[255] = calloc(blocks, 255), (*received)[255] = calloc(blocks, 255);
  int(*hit)[32] = calloc(blocks, sizeof *hit);
  for (int b = 0; b < blocks; b++)
    for (int i = 0; i < 223; i++) sent[b][i] = rand();
  double start = now();
  for (int b = 0; b < blocks; b++) encode_rs_8(sent[b], sent[b] + 223, 0);
  double encoding = now() - start;
  memcpy(received, sent, 255 * blocks);
  for (int b = 0; b < blocks; b++) {
    for (int wrong = 0; wrong < errors + erasures;) {
      int at = rand() % 255;
      if (received[b][at] == sent[b][at]) received[b][at] ^= 1 + rand() % 255, hit[b][wrong++] = at;
    }
  }
  start = now();
  for (int b = 0; b < blocks; b++) decode_rs_8(received[b], erasures ? hit[b] : NULL, erasures, 0);
  double decoding = now() - start;
  if (memcmp(sent, received, 255 * blocks)) return 1;
  printf("[%f, %f]\n", encoding / blocks, decoding / blocks);
  return 0;
}
