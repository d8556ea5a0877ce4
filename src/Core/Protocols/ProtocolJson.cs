using System.Text.Json;
using System.Text.Json.Serialization;

namespace AoBci.Core.Protocols;

public static class ProtocolJson
{
    // A misspelt field must not silently fall back to its default.
    private static readonly JsonSerializerOptions Options = new(StoredJson.Options)
    {
        WriteIndented = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    public static string Write(Protocol protocol)
    {
        // An agent that does not know the opt-out then asks to be updated, and still runs every other protocol.
        if (protocol.Blocks.Any(block => block.NoTriggers))
        {
            protocol = protocol with { FormatVersion = Protocol.NewestFormatVersion };
        }

        return JsonSerializer.Serialize(protocol, Options);
    }

    /// <param name="origin">The file's name, for messages.</param>
    /// <exception cref="InputException">It is not a valid protocol; the message points at the field.</exception>
    public static Protocol Parse(string json, string origin)
    {
        try
        {
            if (json.AsSpan().ContainsAny('\uFFFD', '\0'))
            {
                throw new InputException("it is not UTF-8 text, so the patient would see garbled words. Save it as UTF-8.");
            }

            RefuseNewerFormat(json);
            var protocol = JsonSerializer.Deserialize<Protocol>(json, Options)!;
            ProtocolRules.Check(protocol);
            return protocol;
        }
        catch (JsonException fault)
        {
            var field = fault.Path is null or "$" ? "" : $" at {fault.Path.TrimStart('$', '.')}";
            throw new InputException($"{origin}: line {fault.LineNumber + 1}{field} {Explain(fault)}. Compare it with docs/protocols.md.", fault);
        }
        catch (InputException fault)
        {
            throw new InputException($"{origin}: {fault.Message}", fault);
        }
    }

    private static void RefuseNewerFormat(string json)
    {
        var root = JsonSerializer.Deserialize<JsonElement>(json, Options);
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("formatVersion", out var version) || version.ValueKind != JsonValueKind.Number)
        {
            throw new InputException("this is not a protocol, for it has no formatVersion, or one that is not a plain number. Start from a copy of a preset.");
        }

        if (version.GetDouble() > Protocol.NewestFormatVersion)
        {
            throw new InputException($"it is in protocol format {version}, and this version "
                + $"reads up to {Protocol.NewestFormatVersion}. Update AoBciWeb.");
        }
    }

    private static string Explain(JsonException fault) => fault.Message switch
    {
        var text when text.Contains("missing required", StringComparison.Ordinal) => $"lacks {text[(text.LastIndexOf(':') + 2)..].TrimEnd('.')}",
        var text when text.Contains("could not be mapped", StringComparison.Ordinal) => "is not a field that protocols have",
        var text when text.Contains("Duplicate", StringComparison.Ordinal) => "repeats a field",
        _ when fault.Path is null or "$" => "is not valid JSON",
        _ => "has a value that this field cannot take",
    };
}
