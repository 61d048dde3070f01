appId: app.pukeko.workbench
productName: Pukeko
copyright: Copyright © Pukeko contributors
artifactName: ${productName}-${version}-${os}-${arch}.${ext}
directories:
  output: release
# Nothing is published from here, and the app gets no update feed.
publish: null

# better-sqlite3 ships Node-API binaries, which Electron loads as they are.
npmRebuild: false
# By default a package with a binary is unpacked whole, which would leave its JavaScript outside the archive.
asar: { smartUnpack: false }
asarUnpack: ['**/*.node']
electronLanguages: [en-US, en]

# These draw the icons and set the fuses.
beforePack: ./build/package.ts
afterPack: ./build/package.ts

fileAssociations:
  - ext: arff
    name: ARFF table
    description: Attribute-relation file
    mimeType: text/x-arff
    role: Viewer

files:
  - LICENSE
  - dist/{electron,preload,worker,helper}.cjs
  - dist/{renderer,licenses}/**
  - dist/icon.png
  - '!node_modules/!(better-sqlite3){,/**}'
  - '!node_modules/better-sqlite3/{deps,src}{,/**}'
  - '!node_modules/better-sqlite3/prebuilds/!(${platform}-${arch}).node'

win:
  icon: release/icons/256x256.png
  target: [nsis, portable]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
portable:
  artifactName: ${productName}-${version}-portable-${arch}.${ext}
  # Each start unpacks into a folder of its own. electron-builder's documentation says `false`, but its code wants `true`.
  unpackDirName: true

mac:
  icon: release/icons/1024x1024.png
  category: public.app-category.education
  target: { target: dmg, arch: [arm64, x64] }

linux:
  icon: release/icons
  category: Science;DataVisualization
  maintainer: Pukeko contributors
  synopsis: Find structure in a table
  # `pukeko` is the command line's name.
  executableName: pukeko-desktop
  # Wayland finds the icon by the desktop entry's name, which Electron takes from `desktopName` in package.json.
  syncDesktopName: true
  target: [AppImage, deb]
appImage:
  # The default is --no-sandbox. The AppImage's launcher adds that itself, only where the sandbox cannot start.
  executableArgs: []

extraMetadata:
  author: { name: Pukeko contributors }
  # A deb must name a home page. The release workflow puts the repository's here.
  homepage: https://pukeko.invalid/
