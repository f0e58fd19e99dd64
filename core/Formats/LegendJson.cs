using System.Text.Json;

namespace GnrpaCluster.Formats;

/// <summary>A <see cref="Legend"/> as fields of an instance's JSON. What an instance does not have is left out.</summary>
internal static class LegendJson
{
    public static void Write(Utf8JsonWriter json, Legend legend)
    {
        Texts("names", legend.Names);
        Texts("ids", legend.Ids);
        Texts("loads", legend.Loads);
        Flag("clock_times", legend.HasClockTimes);
        Flag("kilometres", legend.HasKilometres);
        Flag("no_windows", legend.LacksWindows);
        Flag("no_loads", legend.LacksLoads);

        void Texts(string key, IReadOnlyList<string>? texts)
        {
            if (texts is not null)
            {
                json.WriteStartArray(key);
                texts.ToList().ForEach(json.WriteStringValue);
                json.WriteEndArray();
            }
        }

        void Flag(string key, bool value)
        {
            if (value)
            {
                json.WriteBoolean(key, true);
            }
        }
    }

    /// <exception cref="FormatException">A list does not have one text for each node.</exception>
    public static Legend Read(JsonElement json, int nodes)
    {
        return new()
        {
            Names = Texts("names"),
            Ids = Texts("ids"),
            Loads = json.TryGetProperty("loads", out var loads) ? Strings(loads) : null,
            HasClockTimes = Flag("clock_times"),
            HasKilometres = Flag("kilometres"),
            LacksWindows = Flag("no_windows"),
            LacksLoads = Flag("no_loads"),
        };

        string[]? Texts(string key) => !json.TryGetProperty(key, out var texts) ? null
            : texts.GetArrayLength() == nodes ? Strings(texts)
            : throw new FormatException();

        static string[] Strings(JsonElement texts) => [.. texts.EnumerateArray().Select(text => text.GetString() ?? "")];

        bool Flag(string key) => json.TryGetProperty(key, out var flag) && flag.GetBoolean();
    }
}
