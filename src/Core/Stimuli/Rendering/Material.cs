using System.Numerics;

namespace AoBci.Core.Stimuli.Rendering;

/// <summary>How a surface answers light.</summary>
/// <param name="Colour">Reflectance in linear RGB.</param>
/// <param name="Gloss">From 0, matt, to 1, polished.</param>
/// <param name="Scatter">How far each colour of light travels under the surface, from 0 to 1.</param>
internal readonly record struct Material(Vector3 Colour, float Gloss, Vector3 Scatter);
