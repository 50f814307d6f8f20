#include <stdio.h>
#include <stdlib.h>

static long n;

static double **fill(double step) {
	double **m = malloc(n * sizeof *m);
	for (long i = 0; i < n; i++) {
		m[i] = malloc(n * sizeof **m);
		for (long j = 0; j < n; j++) m[i][j] = (i + j) * step;
	}
	return m;
}

int main(int argc, char **argv) {
	n = atol(argv[1]);
	double **a = fill(0.5), **b = fill(0.25), **c = fill(0);
	for (long i = 0; i < n; i++)
		for (long j = 0; j < n; j++) {
			double sum = 0;
			for (long k = 0; k < n; k++) sum += a[i][k] * b[k][j];
			c[i][j] = sum;
		}
	printf("%.15g\n", c[n - 1][n - 1]);
}
