import { build, type Plugin, type Rolldown, type UserConfig } from 'vite';

/**
 * Builds a script with the source files of `entry`'s chunk folder by folder. Gzip makes them over 1 kB smaller so than
 * in the order of their use. A first pass finds those files.
 */
export async function buildByFolder(config: UserConfig, entry: string): Promise<void> {
  const trial = await build({ ...config, configFile: false, build: { ...config.build, write: false } });
  const chunks = [trial].flat().flatMap((result) => (result as Rolldown.RolldownOutput).output);
  const files = chunks.flatMap((one) => (one.type === 'chunk' && one.moduleIds.includes(entry) ? one.moduleIds : []));
  // The package's entries, which are in no folder, have effects whose order matters.
  const inFolders = files.filter((file) => /\/src\/[^/]+\/.+\.ts$/.test(file.slice(process.cwd().length))).sort();
  const imports = inFolders.map((file) => `import ${JSON.stringify(file)};`).join('');
  const ordering: Plugin = {
    name: 'by-folder',
    transform: (code, id) => (id === entry ? { code: imports + code, map: null } : undefined),
  };
  await build({ ...config, configFile: false, plugins: [...(config.plugins ?? []), ordering] });
}
