/* Decodes RS(255,223) blocks with 8 wrong bytes each, and prints the message bytes decoded a second. */
#include <fec.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { BLOCKS = 100000, ERRORS = 8 };
static unsigned char sent[BLOCKS][255], received[BLOCKS][255];

int main(void) {
  for (int b = 0; b < BLOCKS; b++) {
    for (int i = 0; i < 223; i++) sent[b][i] = rand();
    encode_rs_8(sent[b], sent[b] + 223, 0);
    memcpy(received[b], sent[b], 255);
    for (int wrong = 0; wrong < ERRORS;) {
      int at = rand() % 255;
      if (received[b][at] == sent[b][at]) received[b][at] ^= 1 + rand() % 255, wrong++;
    }
  }
  struct timespec start, end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  for (int b = 0; b < BLOCKS; b++) decode_rs_8(received[b], NULL, 0, 0);
  clock_gettime(CLOCK_MONOTONIC, &end);
  if (memcmp(sent, received, sizeof sent)) return 1;
  printf("%f\n", 223.0 * BLOCKS / (end.tv_sec - start.tv_sec + (end.tv_nsec - start.tv_nsec) / 1e9));
  return 0;
}
