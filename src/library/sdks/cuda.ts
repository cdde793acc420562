import type { Sdk } from '../sdk';

export const CUDA: Sdk = {
  name: 'CUDA',
  header: 'cuda_runtime.h',
  headers: /^(?:cuda(?:_runtime(?:_api)?)?|device_launch_parameters|hip\/hip_runtime)\.h$/,
  signs: '__global__ threadIdx cudaMalloc',
  formats: [],
  model: `
    #include <stdio.h>
    #include <stdlib.h>
    #define __global__
    #define __device__
    #define __host__
    #define __shared__
    #define __constant__
    #define __managed__
    #define __forceinline__
    #define __noinline__
    #define __launch_bounds__(...)
    typedef struct uint3 { unsigned int x, y, z; } uint3;
    typedef struct dim3 { unsigned int x, y, z; } dim3;
    extern const uint3 threadIdx, blockIdx;
    extern const dim3 blockDim, gridDim;
    typedef int cudaError_t;
    typedef struct cudaDeviceProp {
      char name[256];
      size_t totalGlobalMem, sharedMemPerBlock, totalConstMem, memPitch, textureAlignment;
      int major, minor, warpSize, multiProcessorCount, maxThreadsPerBlock, regsPerBlock;
    } cudaDeviceProp;
    cudaError_t cudaGetLastError(void);
    const char *cudaGetErrorString(cudaError_t), *cudaGetErrorName(cudaError_t);
  `,
};
