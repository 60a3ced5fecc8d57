export function launchOptions(): Promise<{ executablePath: string; args: string[] }>;
