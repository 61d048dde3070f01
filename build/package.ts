/** The hooks that electron-builder.yml names. */
import { FuseV1Options, FuseVersion } from '@electron/fuses';
import type { AfterPackContext } from 'electron-builder';
import { writeIcon } from './icons.ts';

const ICON_SIZES = [16, 32, 48, 64, 128, 256, 512, 1024];

export async function beforePack(): Promise<void> {
  for (const size of ICON_SIZES) await writeIcon(`release/icons/${size}x${size}.png`, size);
}

/** The fuses are set here because electron-builder's own option cannot leave out one that an older Electron lacks. */
export async function afterPack(context: AfterPackContext): Promise<void> {
  const major = parseInt(context.packager.info.framework.version);
  await context.packager.addElectronFuses(context, {
    version: FuseVersion.V1,
    resetAdHocDarwinSignature: context.electronPlatformName === 'darwin',
    [FuseV1Options.RunAsNode]: false,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
    [FuseV1Options.EnableNodeCliInspectArguments]: false,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
    [FuseV1Options.OnlyLoadAppFromAsar]: true,
    // The app has no cookies, and encrypting none would still ask for the user's keychain.
    [FuseV1Options.EnableCookieEncryption]: false,
    ...(major >= 29 && { [FuseV1Options.GrantFileProtocolExtraPrivileges]: false }),
  });
}
