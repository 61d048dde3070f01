// Few files need these libraries, and reading is synchronous. Only `require` loads a module both late and at once.

/** @returns {typeof import('chardet')} */
exports.loadChardet = () => require('chardet');

/** @returns {typeof import('fflate')} */
exports.loadFflate = () => require('fflate');

/** @returns {typeof import('saxes')} */
exports.loadSaxes = () => require('saxes');
