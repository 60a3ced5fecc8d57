export const fontEnvironment: Record<string, string>;
export function launchOptions(
  renderer?: 'swiftshader' | 'mesa',
): Promise<{ executablePath: string; args: string[]; env: Record<string, string> }>;
