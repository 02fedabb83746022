export interface Manifest {
  name: string;
  private?: boolean;
  publishConfig?: Record<string, unknown>;
}

/** Throws unless publishing can reach the given loopback registry and no other. `settings` is npm's own. */
export function guardPublishing(url: string, settings: Record<string, unknown>, manifests: Manifest[]): void {
  const refuse = (reason: string): never => {
    throw new Error(`Nothing is published: ${reason}.`);
  };
  if (new URL(url).hostname !== "127.0.0.1") refuse(`${url} is not on loopback`);
  if (settings.registry === undefined) refuse("npm names no registry");
  for (const [key, value] of Object.entries(settings)) {
    if (/(^|:)registry$/.test(key) && value !== url) refuse(`npm's setting ${key} names another registry`);
    if (/^(https-)?proxy$/.test(key) && value) refuse(`npm's setting ${key} names a proxy`);
  }
  for (const { name, publishConfig = {} } of manifests.filter((manifest) => !manifest.private)) {
    if (Object.keys(publishConfig).some((key) => key.endsWith("registry")))
      refuse(`${name} names its own registry`);
  }
}
