/**
 * A pattern is printed on a sheet that is fixed to its shape. Where the sheet is nearer, farther or more
 * aslant, the pattern fades into itself at half or twice the size, so that it keeps its spacing on screen.
 */

/** 0 is a plain fill. */
export const MOTIF_CODES = { hatch: 1, crosshatch: 2, dots: 3, image: 4 } as const;

export const PATTERN_VERTEX = /* glsl */ `
#ifdef PATTERN
in vec4 sheet;  // metres across and down the pattern, the height at which its spacing is truest, and opacity
in vec4 markColor;
in vec4 motif;  // pixels across and down a repeat, a mark's share of it, and the code of the motif
in vec4 region; // of the atlas
out vec2 v_repeats;
out vec4 v_markColor;
flat out vec4 v_motif;
flat out vec4 v_region;
flat out vec2 v_fill; // 1 for a solid, and opacity

void placePattern(float light, float solid) {
  // The size follows the depth at which the middle of the view meets the shape's level, which a pan leaves alone.
  vec3 zenith = czm_viewRotation * (u_flatWorld > 0.0 ? vec3(1.0, 0.0, 0.0) : normalize(u_eyeHigh));
  float depth = max(abs(czm_eyeHeight - sheet.z), 1.0) / max(abs(zenith.z), 0.2);
  // It moves in quarter octaves, so that the pattern does not slide all through a zoom.
  float pixel = exp2(round(4.0 * log2(metresPerPixel(depth))) / 4.0);
  v_repeats = sheet.xy / (pixel * max(motif.xy, 1e-3));
  v_markColor = vec4(markColor.rgb * light, markColor.a);
  v_motif = motif;
  v_region = region;
  v_fill = vec2(solid, sheet.w);
}
#endif
`;

const SIZES = /* glsl */ `
// The share of each doubling over which one size fades into the next.
const float FADE = 0.2;

// For a pattern that looks so many times too dense: the factor that mends it, and how far it has faded into half that.
vec2 sizeFor(float crowding) {
  float doublings = log2(max(crowding, 1e-9));
  float whole = floor(doublings);
  return vec2(exp2(-whole), clamp((doublings - whole - 0.5) / FADE + 0.5, 0.0, 1.0));
}
`;

/** Places are counted in repeats, and a slope is repeats for each device pixel right and up. */
const MARKS = /* glsl */ `
// The share of a pixel, so many repeats wide, that stripes on whole numbers cover.
float stripes(float place, float size) {
  float share = v_motif.z;
  vec2 ends = fract(place) + 0.5 * (share + vec2(-size, size));
  vec2 covered = floor(ends) * share + min(fract(ends), share);
  return clamp((covered.y - covered.x) / size, 0.0, 1.0);
}

float lines(float place, vec2 slope) {
  float pixel = max(length(slope), 1e-9);
  vec2 size = sizeFor(pixel * v_motif.x * czm_pixelRatio);
  float fine = stripes(place * size.x, pixel * size.x);
  return mix(fine, stripes(0.5 * place * size.x, 0.5 * pixel * size.x), size.y);
}

// Dots stay round on screen, however the sheet is seen.
float spot(vec2 place, mat2 toPixels, vec2 factor) {
  vec2 scaled = place * factor;
  float away = length(toPixels * ((scaled - round(scaled)) / factor));
  float radius = 0.5 * v_motif.z * sqrt(abs(determinant(toPixels)) / (factor.x * factor.y));
  return clamp(radius - away + 0.5, 0.0, min(4.0 * radius * radius, 1.0));
}

float dots(vec2 place, vec2 across, vec2 down) {
  mat2 toRepeats = mat2(across.x, down.x, across.y, down.y);
  if (determinant(toRepeats) == 0.0) return 0.0;
  mat2 toPixels = inverse(toRepeats);
  vec2 columns = sizeFor(length(across) * v_motif.x * czm_pixelRatio);
  vec2 rows = sizeFor(length(down) * v_motif.x * czm_pixelRatio);
  // If both directions are between two sizes, they fade together.
  vec2 fine = vec2(columns.x, rows.x) * (1.0 - 0.5 * floor(vec2(columns.y, rows.y)));
  vec2 fading = fract(vec2(columns.y, rows.y));
  vec2 coarse = fine * (1.0 - 0.5 * ceil(fading));
  return mix(spot(place, toPixels, fine), spot(place, toPixels, coarse), max(fading.x, fading.y));
}
`;

/** Colours are premultiplied. The atlas neither filters nor wraps, so both are done here. */
const IMAGE = /* glsl */ `
uniform sampler2D u_atlas;

vec4 texelAt(vec2 texel) {
  vec4 color = texelFetch(u_atlas, ivec2(v_region.xy + mod(texel + 0.5, v_region.zw)), 0);
  return vec4(color.rgb * color.a, color.a);
}

vec4 imageAt(vec2 place) {
  vec2 texel = fract(place) * v_region.zw - 0.5;
  vec2 corner = floor(texel);
  vec2 share = texel - corner;
  vec4 upper = mix(texelAt(corner), texelAt(corner + vec2(1.0, 0.0)), share.x);
  vec4 lower = mix(texelAt(corner + vec2(0.0, 1.0)), texelAt(corner + 1.0), share.x);
  return mix(upper, lower, share.y);
}

// It is sized by its denser direction, so that no texel is passed over.
vec4 picture(vec2 place, vec2 across, vec2 down) {
  vec2 size = sizeFor(max(length(across) * v_motif.x, length(down) * v_motif.y) * czm_pixelRatio);
  return mix(imageAt(place * size.x), imageAt(0.5 * place * size.x), size.y);
}
`;

export const PATTERN_FRAGMENT = /* glsl */ `
#ifdef PATTERN
in vec2 v_repeats;
in vec4 v_markColor;
flat in vec4 v_motif;
flat in vec4 v_region;
flat in vec2 v_fill;
${SIZES}${MARKS}
#ifdef PATTERN_IMAGE
${IMAGE}
#endif

vec4 withPattern(vec4 background) {
  vec2 across = vec2(dFdx(v_repeats.x), dFdy(v_repeats.x));
  vec2 down = vec2(dFdx(v_repeats.y), dFdy(v_repeats.y));
  // The marks on a solid's far side would only tangle with those on its near side.
  int motif = v_fill.x > 0.5 && !gl_FrontFacing ? 0 : int(v_motif.w);
  vec4 marks = vec4(0.0);
#ifdef PATTERN_HATCH
  if (motif == ${MOTIF_CODES.hatch}) marks = vec4(lines(v_repeats.x, across));
#endif
#ifdef PATTERN_CROSSHATCH
  if (motif == ${MOTIF_CODES.crosshatch})
    marks = vec4(1.0 - (1.0 - lines(v_repeats.x, across)) * (1.0 - lines(v_repeats.y, down)));
#endif
#ifdef PATTERN_DOTS
  if (motif == ${MOTIF_CODES.dots}) marks = vec4(dots(v_repeats, across, down));
#endif
#ifdef PATTERN_IMAGE
  if (motif == ${MOTIF_CODES.image}) marks = picture(v_repeats, across, down);
#endif
  marks *= vec4(v_markColor.rgb, 1.0) * v_markColor.a;
  // The background has had the opacity applied already.
  vec4 sum = marks * v_fill.y + vec4(background.rgb, 1.0) * background.a * (1.0 - marks.a);
  return vec4(sum.rgb / max(sum.a, 1e-6), sum.a);
}
#endif
`;
