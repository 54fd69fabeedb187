import { build, type Plugin, type Rolldown, type UserConfig } from 'vite';
import { layerOfFile } from './import-order.js';

/**
 * Builds a script with the core's files in `entry`'s chunk folder by folder. Gzip makes them about 1 kB smaller so than
 * in the order of their use. A first pass finds those files.
 */
export async function buildByFolder(config: UserConfig, entry: string): Promise<void> {
  const trial = await build({ ...config, configFile: false, build: { ...config.build, write: false } });
  const chunks = [trial].flat().flatMap((result) => (result as Rolldown.RolldownOutput).output);
  const files = chunks.flatMap((one) => (one.type === 'chunk' && one.moduleIds.includes(entry) ? one.moduleIds : []));
  const inFolders = files.filter((file) => layerOfFile(file) >= 0).sort();
  inFolders.sort((one, other) => layerOfFile(one) - layerOfFile(other));
  const imports = inFolders.map((file) => `import ${JSON.stringify(file)};`).join('');
  const ordering: Plugin = {
    name: 'by-folder',
    transform: (code, id) => (id === entry ? { code: imports + code, map: null } : undefined),
  };
  await build({ ...config, configFile: false, plugins: [...(config.plugins ?? []), ordering] });
}
