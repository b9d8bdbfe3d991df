module.exports = {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testTimeout: 120_000,
  maxWorkers: 2,
  // Looking a global up through jest's sandbox is slow enough to dominate numerical loops.
  sandboxInjectedGlobals: [
    'Math',
    'Infinity',
    'Number',
    'Array',
    'Map',
    'Set',
    'Float64Array',
    'Int32Array',
    'Uint8Array',
  ],
  transform: {
    '\\.tsx?$': [
      'ts-jest',
      {
        tsconfig: {
          target: 'ES2022',
          module: 'CommonJS',
          isolatedModules: true,
          esModuleInterop: true,
          resolveJsonModule: true,
          jsx: 'react-jsx',
          jsxImportSource: 'preact',
        },
      },
    ],
  },
};
