// Few files need these libraries, and reading is synchronous. Only `require` loads a module both late and at once.

/** @returns {typeof import('chardet')} */
exports.loadChardet = () => require('chardet');

/** @returns {typeof import('fflate')} */
exports.loadFflate = () => require('fflate');

/** @returns {typeof import('saxes')} */
exports.loadSaxes = () => require('saxes');

/** @typedef {{ write(bytes: Uint8Array): string, end(): string | undefined }} DoubleByteDecoder */

/**
 * iconv-lite's entry point would bring every code page into every bundle, and so into the start of every thread.
 * @param {'euc-kr' | 'big5'} encoding
 * @returns {() => DoubleByteDecoder}
 */
exports.loadDoubleByteDecoder = (encoding) => {
  const table = () =>
    encoding === 'euc-kr'
      ? require('iconv-lite/encodings/tables/cp949.json')
      : [
          ...require('iconv-lite/encodings/tables/cp950.json'),
          ...require('iconv-lite/encodings/tables/big5-added.json'),
        ];
  // @ts-expect-error The codec has no declarations.
  const { _dbcs: Codec } = require('iconv-lite/encodings/dbcs-codec.js');
  const codec = new Codec(
    { encodingName: encoding, table },
    { defaultCharUnicode: '\ufffd', defaultCharSingleByte: '?' },
  );
  return () => new codec.decoder(null, codec);
};
