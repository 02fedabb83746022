// The files of a new workspace that lie outside its contract package.
import type { FileTree } from "./file-tree.js";
import type { VendoredPackage } from "./vendor.js";

export interface WorkspacePlan {
  /** The name of the contract package. */
  name: string;
  /** The package's folder, from the workspace's root. */
  folder: string;
  hasSchema: boolean;
  /** The one of `vendored` that a contract imports. */
  library: VendoredPackage;
  vendored: VendoredPackage[];
}

/** Changesets 3 needs Node 22, and Leeway runs on Node 20. */
export const TOOLS = { "@changesets/cli": "^2.31.0", typescript: "^6.0.0", zod: "^4.6.0" };

const SCRIPTS = {
  build: "npm run build --workspaces --if-present",
  test: "npm test --workspaces --if-present",
  generate: "npm run generate --workspaces --if-present",
  // The check reads generated code, so it would miss a change that is only in the schema.
  "release-check": "npm run generate --workspaces --if-present -- --check && leeway release-check",
  "version-packages":
    "npm run release-check && changeset version && leeway snapshot && npm install --package-lock-only --ignore-scripts",
  release: "npm run release-check && leeway snapshot --check && changeset publish",
};

const WORKFLOW = `name: Contracts

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          # The git tags show which packages have been released.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npm run release-check -- --output github
      - run: npm test
`;

const GITIGNORE = `node_modules
dist
*.tgz
!vendor/*.tgz
`;

const NPMRC = `# The lock file then names no registry, so it works on a machine that uses another one.
omit-lockfile-registry-resolved=true
`;

export function toJson(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

function readme({ name, folder, hasSchema, library }: WorkspacePlan): string {
  const edit = hasSchema
    ? `Edit the schema in \`${folder}/schema\`, and run \`npm run generate\`.`
    : `Edit \`${folder}/index.ts\`.`;
  return `# Contracts

Each major version of a contract is a package in \`packages\`. Leeway checks every change against the last release.

\`\`\`sh
npm install
npm test
\`\`\`

Commit everything that git does not ignore. That includes \`package-lock.json\`, and \`vendor\`, which holds Leeway itself.

## Change a contract

1. ${edit}
2. Run \`npm run release-check\`. It says which changeset the change needs.
3. Run \`npx changeset\`, and commit.

No changeset lets a breaking change in. Move the change to a new package:

\`\`\`sh
npx leeway next-version ${name}
git restore ${folder}
npm install
\`\`\`

## Release

Name your registry in \`.npmrc\` first. Without it, npm publishes to the public registry.

\`\`\`ini
${name.startsWith("@") ? `${name.split("/")[0]}:` : ""}registry=https://registry.example.com/
\`\`\`

The steps are the same for a package's first release:

\`\`\`sh
npm run version-packages
git add --all && git commit --message "Version packages"
npm run release
git push --follow-tags
\`\`\`

## Use a contract

A service installs Leeway beside the contract. Copy \`${library.path}\` into the service, or publish it to your registry.

\`\`\`sh
npm install ./${library.path} ${name}
\`\`\`
`;
}

export function workspaceFiles(plan: WorkspacePlan): FileTree {
  const { name, folder, vendored } = plan;
  const dependencies = [
    ...Object.entries(TOOLS),
    ...vendored.map(({ name, path }) => [name, `file:${path}`]),
  ];
  const manifest = {
    name: `${folder
      .split("/")
      .at(-1)!
      .replace(/-v\d+$/, "")}-workspace`,
    private: true,
    type: "module",
    engines: { node: ">=20.19" },
    workspaces: ["packages/*"],
    scripts: SCRIPTS,
    devDependencies: Object.fromEntries(dependencies.sort(([a], [b]) => (a < b ? -1 : 1))),
  };
  const changesets = {
    changelog: "@changesets/cli/changelog",
    commit: false,
    // npm refuses to restrict a package that has no scope.
    access: name.startsWith("@") ? "restricted" : "public",
    baseBranch: "main",
    updateInternalDependencies: "patch",
  };
  return new Map<string, string | Buffer>([
    ["package.json", toJson(manifest)],
    ["README.md", readme(plan)],
    [".gitignore", GITIGNORE],
    [".npmrc", NPMRC],
    [".changeset/config.json", toJson(changesets)],
    [".github/workflows/contracts.yml", WORKFLOW],
    ...vendored.map(({ path, tarball }) => [path, tarball] as const),
  ]);
}
