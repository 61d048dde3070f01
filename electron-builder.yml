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

mac:
  icon: release/icons/1024x1024.png
  category: public.app-category.education
  target: dmg

linux:
  icon: release/icons
  category: Science;DataVisualization
  maintainer: Pukeko contributors
  synopsis: Find structure in a table
  # `pukeko` is the command line's name.
  executableName: pukeko-desktop
  target: [AppImage, deb]

extraMetadata:
  author: { name: Pukeko contributors }
  # A deb must name a home page. The release workflow puts the repository's here.
  homepage: https://pukeko.invalid/
