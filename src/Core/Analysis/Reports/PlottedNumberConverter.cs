using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace AoBci.Core.Analysis.Reports;

/// <summary>The numbers of figures and curves: five significant digits, and null where there is no value.</summary>
internal sealed class PlottedNumberConverter : JsonConverter<float>
{
    public override float Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.TokenType == JsonTokenType.Null ? float.NaN : reader.GetSingle();

    public override void Write(Utf8JsonWriter writer, float value, JsonSerializerOptions options) =>
        writer.WriteRawValue(float.IsFinite(value) ? value.ToString("G5", CultureInfo.InvariantCulture) : "null", skipInputValidation: true);
}
