module.exports = {
  testMatch: ['<rootDir>/test/**/*.test.ts'],
  maxWorkers: '100%',
  testTimeout: 120_000,
  transform: {
    '\\.ts$': [
      'ts-jest',
      {
        diagnostics: false,
        tsconfig: {
          target: 'ES2022',
          module: 'commonjs',
          isolatedModules: true,
          esModuleInterop: true,
          useDefineForClassFields: false,
        },
      },
    ],
  },
};
