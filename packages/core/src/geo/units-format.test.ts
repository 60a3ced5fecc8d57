import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectNear, numbers } from '../../../../tests/support/geodesy.js';
import { UnitsFormat } from './units-format.js';

describe('UnitsFormat', () => {
  const geoid = { heightAt: ([longitude]) => longitude };

  it('writes heights above sea level, and differences as they are', () => {
    const format = new UnitsFormat({ geoid, altitudeUnit: 'ft', decimals: 0 });
    expect(format.height([50, 0, 354.8])).toBe('1,000 ft MSL');
    expect(format.position([50, 0, 354.8], 0)).toBe('0°N 50°E 1,000 ft MSL');
    expect(format.altitude(304.8)).toBe('1,000 ft');
    format.geoid = undefined;
    expect(format.height([50, 0, 304.8])).toBe('1,000 ft');
  });

  it('writes flight levels from the transition altitude up', () => {
    const format = new UnitsFormat({ geoid, altitudeUnit: 'ft', decimals: 0, flightLevelsFrom: 1524 });
    const texts = [4900, 4999, 9500, 41_020].map((feet) => format.height([50, 0, 50 + feet * 0.3048]));
    expect(texts).toEqual(['4,900 ft MSL', 'FL050', 'FL095', 'FL410']);
    expect(() => (format.flightLevelsFrom = -1)).toThrow(RangeError);
    expect(() => (format.geoid = Promise.resolve(geoid) as never)).toThrow(/geoid.heightAt/);
  });

  it.each([
    ['metric', '1,852.0 km', '3.0 km', '3,429.9 km²'],
    ['imperial', '1,150.8 mi', '1.9 mi', '1,324.3 mi²'],
    ['nautical', '1,000.0 NM', '10,000.0 ft', '1,000.0 NM²'],
  ] as const)('writes %s units', (system, ...expected) => {
    const format = new UnitsFormat({ system });
    expect([format.length(1_852_000), format.altitude(3048), format.area(3_429_904_000)]).toEqual(expected);
    expect(format.system).toBe(system);
  });

  it.each([
    ['m2', '10,000.000 m²'],
    ['ha', '1.000 ha'],
    ['acre', '2.471 ac'],
    ['yd2', '11,959.900 yd²'],
    ['ft2', '107,639.104 ft²'],
  ] as const)('writes a hectare in %s', (areaUnit, text) => {
    expect(new UnitsFormat({ areaUnit, decimals: 3 }).area(10_000)).toBe(text);
  });

  it('lets a unit override the system, in either order', () => {
    const format = new UnitsFormat({ lengthUnit: 'yd', system: 'imperial' });
    expect([format.length(-9144, 4), format.areaUnit, format.system]).toEqual([
      '-10,000.0000 yd',
      'mi2',
      undefined,
    ]);
  });

  it('adapts the unit to the size as it is written', () => {
    const format = new UnitsFormat({ adaptive: true });
    expect([0, -250, 999.94, 999.96].map((metres) => format.length(metres))).toEqual([
      '0.0 m',
      '-250.0 m',
      '999.9 m',
      '1.0 km',
    ]);
    expect([500, 25_000, 2e6].map((area) => format.area(area))).toEqual(['500.0 m²', '2.5 ha', '2.0 km²']);
    format.system = 'imperial';
    expect([304.8, 1609.344].map((metres) => format.length(metres))).toEqual(['1,000.0 ft', '1.0 mi']);
  });

  it('writes positions latitude first', () => {
    expect(new UnitsFormat().position([-45.6789, 12.3456])).toBe('12.3456°N 45.6789°W');
    expect(new UnitsFormat({ dms: true, altitudeUnit: 'm' }).position([190.5, -8.0525, 12])).toBe(
      '8°03′09″S 169°30′00″W 12.0 m',
    );
  });

  it('never writes a negative zero', () => {
    const format = new UnitsFormat();
    expect([format.length(-1), format.angle(-1e-9), format.latitude(-1e-9)]).toEqual([
      '0.0 km',
      '0.0000°',
      '0.0000°N',
    ]);
  });

  it('carries rounded seconds into minutes and degrees', () => {
    const format = new UnitsFormat({ dms: true });
    expect([format.angle(10.99999), format.angle(-10.99999, 2)]).toEqual(['11°00′00″', '-10°59′59.96″']);
    fc.assert(
      fc.property(numbers(0, 360), fc.integer({ min: 0, max: 6 }), (angle, decimals) => {
        const [, degrees, minutes, seconds] = /^(\d+)°([0-5]\d)′([0-5]\d(?:\.\d+)?)″$/
          .exec(format.angle(angle, decimals))!
          .map(Number);
        expectNear(degrees * 3600 + minutes * 60 + seconds, angle * 3600, 0.501 * 10 ** -decimals);
      }),
    );
  });

  it('refuses bad values and stays as it was', () => {
    const format = new UnitsFormat();
    expect(() => (format.lengthUnit = 'league' as never)).toThrow(/lengthUnit .*league/);
    expect(() => (format.decimals = 1.5)).toThrow(RangeError);
    expect(() => format.length(NaN)).toThrow(/metres .*NaN/);
    expect(() => format.latitude(91)).toThrow(/latitude .*91/);
    expect(format.length(1500)).toBe('1.5 km');
  });
});
