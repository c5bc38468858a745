using SupplyChainAgents.Scenarios.Reading;

namespace SupplyChainAgents.Scenarios;

/// <summary>Reads a scenario and its tables from disk. The coordinator never does this; it opens no path.</summary>
public static class ScenarioFile
{
    /// <summary>The text of a scenario in UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) => TextDecoder.Decode(bytes).Text;

    public static Study Load(string path, IReadOnlyList<string> set, IReadOnlyList<string> policies)
    {
        var bytes = BytesOf(path);
        var study = new Study(new(path, Decode(bytes)) { Set = set, Policies = policies }, TablesBeside(path));
        if (!TextDecoder.IsUnicode(bytes))
            study.Warn($"{path} is not Unicode, so it is read as Windows-1252. If its names look wrong, save it as UTF-8.");
        return study;
    }

    /// <param name="service">The sealed party's service, such as <c>sawmill</c>.</param>
    public static Sealed.PrivateFile LoadPrivate(string path, string service) => new(path, Decode(BytesOf(path)), TablesBeside(path), service);

    /// <summary>The bytes of a table that no scenario names yet.</summary>
    public static byte[] LoadTable(string path) => BytesOf(path, Limits.TableBytes);

    private static byte[] BytesOf(string path, int mostBytes = Limits.ScenarioBytes)
    {
        try
        {
            return Read(path, path, mostBytes);
        }
        catch (IOException error)
        {
            throw new InputException(new(path), "", error.Message);
        }
    }

    private static Func<string, byte[]> TablesBeside(string path)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        return table => Read(Path.Combine(folder, table.Replace('\\', '/')), table, Limits.TableBytes);
    }

    private static byte[] Read(string path, string shownAs, int mostBytes)
    {
        try
        {
            // Counted while reading, because a pipe or a device has no length.
            using var file = File.OpenRead(path);
            using var bytes = new MemoryStream(file.CanSeek && file.Length <= mostBytes ? (int)file.Length : 0);
            var buffer = new byte[1 << 16];
            for (int count; (count = file.Read(buffer)) > 0; bytes.Write(buffer, 0, count))
            {
                if (bytes.Length + count > mostBytes)
                    throw new IOException($"{shownAs} is larger than the limit of {mostBytes >> 20} MB");
            }
            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new IOException($"there is no file {shownAs}" + (path == shownAs ? "" : $" (looked for {path})"));
        }
        catch (UnauthorizedAccessException)
        {
            throw new IOException(Directory.Exists(path) ? $"{shownAs} is a folder, not a file" : $"there is no permission to read {shownAs}");
        }
    }
}
