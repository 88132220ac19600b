/** Builds `dist/`: the library, the command and their types. npm runs it before packing and in an install from git. */
import { execFileSync } from 'node:child_process';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import project from '../package.json' with { type: 'json' };
import { NOTICES_FILE, thirdPartyNotices } from './release/notices.ts';
import { ROOT } from './release/project.ts';

const DIST = join(ROOT, 'dist');
const LIBRARY = { index: 'core/index.ts', node: 'cli/node.ts' };
const TSC_OPTIONS =
  '--ignoreConfig --declaration --emitDeclarationOnly --noCheck --strict --allowImportingTsExtensions';

rmSync(DIST, { recursive: true, force: true });

const { output } = await build({
  cwd: ROOT,
  input: { ...LIBRARY, phishmatch: 'cli/main.ts' },
  platform: 'neutral',
  resolve: { mainFields: ['module', 'main'] },
  // A package that is not found would be left as an import, which fails only once the package is installed.
  onLog: (level, log, handle) => handle(log.code === 'UNRESOLVED_IMPORT' ? 'error' : level, log),
  external: (id) => id.startsWith('node:') || id.split('/')[0] in project.dependencies,
  output: { dir: DIST, chunkFileNames: 'shared-[hash].js' },
});
chmodSync(join(ROOT, project.bin.phishmatch), 0o755);

const moduleIds = output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
writeFileSync(join(DIST, NOTICES_FILE), thirdPartyNotices(moduleIds));

const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), ...TSC_OPTIONS.split(' '), ...Object.values(LIBRARY)];
execFileSync(process.execPath, [...tsc, '--rootDir', '.', '--outDir', 'dist/types'], { cwd: ROOT, stdio: 'inherit' });
// The keys' type reads the JSON catalogue, which a user's compiler may not be set up to import.
writeFileSync(
  join(DIST, 'types/core/message-key.d.ts'),
  'export type MessageKey = string;\nexport type HintedKey = string;\n',
);
