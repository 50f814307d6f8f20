#include <stdio.h>
#include <stdlib.h>

static long *a;

static void sort(long low, long high) {
	if (low >= high) return;
	long pivot = a[(low + high) / 2], i = low, j = high;
	while (i <= j) {
		while (a[i] < pivot) i++;
		while (a[j] > pivot) j--;
		if (i <= j) {
			long t = a[i];
			a[i++] = a[j];
			a[j--] = t;
		}
	}
	sort(low, j);
	sort(i, high);
}

int main(int argc, char **argv) {
	long n = atol(argv[1]), seed = 1;
	a = malloc(n * sizeof *a);
	for (long i = 0; i < n; i++) a[i] = seed = seed * 48271 % 2147483647;
	sort(0, n - 1);
	printf("%ld\n", a[n / 2]);
}
