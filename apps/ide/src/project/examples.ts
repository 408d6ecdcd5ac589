import type { Project } from '@pmac/project';
import { library } from '../card/library';

const FOLDER = '../../../../public/examples/';
const FIRST = 'first-steps';

const manifests = import.meta.glob<{ title: string; description: string }>(
  '../../../../public/examples/*/example.json',
  {
    eager: true,
    import: 'default',
  },
);
const sources = import.meta.glob<string>('../../../../public/examples/*/**/*.{pmc,h}', {
  query: '?raw',
  import: 'default',
});

interface Example {
  readonly title: string;
  readonly description: string;
  readonly create: () => Promise<Project>;
}

function exampleAt(manifestPath: string): Example {
  const manifest = manifests[manifestPath];
  const folder = manifestPath.slice(0, -'example.json'.length);
  async function create(): Promise<Project> {
    const files = Object.entries(sources)
      .filter(([path]) => path.startsWith(folder))
      .map(async ([path, load]) => ({ path: path.slice(folder.length), text: await load() }));
    return library('exampleProject', manifest, await Promise.all(files));
  }
  return { title: manifest.title, description: manifest.description, create };
}

const firstPath = `${FOLDER}${FIRST}/example.json`;

/** A first visit opens the first. */
export const EXAMPLES: readonly Example[] = [...new Set([firstPath, ...Object.keys(manifests)])].map(exampleAt);
