using System.Buffers.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SupplyChainAgents.Hosting;

/// <summary>
/// Writes the same JSON for a list of numbers as the library does. Plans are millions of whole numbers and short decimals, for which its search
/// for the shortest digits takes several times as long as writing them.
/// </summary>
internal sealed class NumberListConverter : JsonConverter<double[]>
{
    /// <summary>Below this, thousandths have fewer than 15 digits, so no shorter text stands for the same number.</summary>
    private const double Largest = 1e11;

    public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
            throw new JsonException();
        var values = new List<double>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            values.Add(reader.TokenType == JsonTokenType.Number ? reader.GetDouble() : JsonSerializer.Deserialize<double>(ref reader, options));
        return [.. values];
    }

    public override void Write(Utf8JsonWriter writer, double[] values, JsonSerializerOptions options)
    {
        Span<byte> text = stackalloc byte[24];
        writer.WriteStartArray();
        foreach (var value in values)
        {
            var thousandths = double.IsPositive(value) && value < Largest ? (long)(1000 * value + 0.5) : -1;
            if (thousandths >= 0 && thousandths / 1000.0 == value)
                writer.WriteRawValue(text[..Format(thousandths, text)], skipInputValidation: true);
            else if (double.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                JsonSerializer.Serialize(writer, value, options);
        }
        writer.WriteEndArray();
    }

    private static int Format(long thousandths, Span<byte> text)
    {
        var (whole, fraction) = Math.DivRem(thousandths, 1000);
        Utf8Formatter.TryFormat(whole, text, out var length);
        if (fraction > 0)
            text[length++] = (byte)'.';
        for (; fraction > 0; fraction = fraction % 100 * 10)
            text[length++] = (byte)('0' + fraction / 100);
        return length;
    }
}
