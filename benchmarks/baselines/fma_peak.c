/* The most that one core can do: independent fused multiply-adds on its widest vectors. Prints GFLOP/s.
 *
 *   gcc -O3 -march=native -ffp-contract=fast fma_peak.c -o fma_peak
 */
#include <stdio.h>
#include <time.h>

#if defined(__AVX512F__)
#define LANES 8
#elif defined(__AVX__)
#define LANES 4
#else
#define LANES 2
#endif
#define CHAINS 12
#define ROUNDS 10000000

typedef double vector __attribute__((vector_size(8 * LANES)));

int main(int argc, char **argv) {
    vector sums[CHAINS];
    for (int i = 0; i < CHAINS; i++) sums[i] = (vector){0} + (double)(i + argc);
    double best = 0, total = 0;
    for (int attempt = 0; attempt < 20; attempt++) {
        clock_t start = clock();
        for (int round = 0; round < ROUNDS; round++)
            for (int i = 0; i < CHAINS; i++) sums[i] = sums[i] * 0.999999 + 1e-3;
        double rate = 2e-9 * LANES * CHAINS * ROUNDS * CLOCKS_PER_SEC / (clock() - start);
        if (rate > best) best = rate;
    }
    for (int i = 0; i < CHAINS; i++)
        for (int lane = 0; lane < LANES; lane++) total += sums[i][lane];
    printf("%.1f\n", best);
    return total == 0;
}
