// React is published for bundlers only. The test server bundles this file, and serves it as /bundled/react.js.
export { createElement, startTransition, useActionState, useRef, useState } from 'react';
export { createRoot } from 'react-dom/client';
