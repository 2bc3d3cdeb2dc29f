import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const forbidImports = (regex, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] });

export default defineConfig(
  { ignores: ['dist/', '**/*.generated.*'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'stages/**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Guards are written `return report(...)`, in functions whose declared type is void.
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  { files: ['**/*.cts'], rules: { '@typescript-eslint/no-require-imports': ['error', { allowAsImport: true }] } },
  {
    files: ['stages/*/**/*.ts'],
    rules: forbidImports(
      '/src/(cli|server|host|delivery|spool|pipeline)/|^(\\.\\./)+(frame|session|chain|fields|controls|escapes|substitute|passthrough|carriage|drive|listing)/',
      'A stage imports neither another stage nor the layers that use stages.',
    ),
  },
  {
    files: ['src/{core,models,charset,pdf,telnet,sna,barcode,files}/**/*.ts'],
    rules: forbidImports(
      '/(stages|cli|server|host|delivery|spool|pipeline)/',
      'The lower layers know nothing of stages.',
    ),
  },
);
