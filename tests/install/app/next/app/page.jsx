'use client';
import { useEffect, useRef } from 'react';
import { check } from '../../src/check.js';

export default function Page() {
  const container = useRef(null);
  useEffect(() => check(container.current), []);
  return <div ref={container} style={{ width: 320, height: 240 }} />;
}
