module.exports = {
  root: true,
  ignorePatterns: ['**/dist/', 'coverage/', 'test/toolchains/consumer/out/'],
  env: { es2022: true, node: true, browser: true },
  parser: '@typescript-eslint/parser',
  parserOptions: { sourceType: 'module' },
  extends: ['eslint:recommended', 'plugin:@typescript-eslint/recommended'],
  rules: {
    eqeqeq: 'error',
    'no-eval': 'error',
    'no-new-func': 'error',
    '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
  },
  overrides: [
    {
      files: ['src/**/*.ts'],
      extends: ['plugin:@typescript-eslint/strict-type-checked'],
      parserOptions: { projectService: true, tsconfigRootDir: __dirname },
      rules: {
        '@typescript-eslint/consistent-type-imports': 'error',
        '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
        '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
        '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      },
    },
    // Imports run one way: testing, inspect → app → fields → config → errors. Images stand alone.
    ...Object.entries({
      config: ['fields', 'app', 'testing', 'inspect', 'images'],
      fields: ['app', 'testing', 'inspect', 'images'],
      app: ['testing', 'inspect', 'images'],
      testing: ['inspect', 'images'],
      inspect: ['testing', 'images'],
      images: ['*'],
    }).map(([folder, forbidden]) => ({
      files: [`src/${folder}/*.ts`],
      rules: { 'no-restricted-imports': ['error', { patterns: forbidden.map((name) => `../${name}`) }] },
    })),
    // In a test, a bare read is often the very thing that should throw.
    { files: ['test/**'], rules: { '@typescript-eslint/no-unused-expressions': 'off' } },
    { files: ['*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  ],
};
