import { exampleProject, type Project } from '@pmac/project';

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
  eager: true,
  query: '?raw',
  import: 'default',
});

interface Example {
  readonly title: string;
  readonly description: string;
  readonly create: () => Project;
}

function exampleAt(manifestPath: string): Example {
  const manifest = manifests[manifestPath];
  const folder = manifestPath.slice(0, -'example.json'.length);
  const files = Object.entries(sources)
    .filter(([path]) => path.startsWith(folder))
    .map(([path, text]) => ({ path: path.slice(folder.length), text }));
  return { title: manifest.title, description: manifest.description, create: () => exampleProject(manifest, files) };
}

const firstPath = `${FOLDER}${FIRST}/example.json`;

/** A first visit opens the first. */
export const EXAMPLES: readonly Example[] = [...new Set([firstPath, ...Object.keys(manifests)])].map(exampleAt);
