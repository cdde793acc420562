__global__ void report(const float *cells)
{
    printf("thread %s\n", threadIdx.x); // type-mismatch
    printf("thread %u has %f\n", threadIdx.x, cells[threadIdx.x]);
}
