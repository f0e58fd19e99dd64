using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using System.Text.Json;
using GnrpaCluster.Routing;

namespace GnrpaCluster.Solvers.Settings;

/// <summary>A setting that is a property of a settings record, marked with <see cref="SettingAttribute"/>.</summary>
internal sealed class PropertySetting : Setting
{
    private static readonly ConcurrentDictionary<Type, Setting[]> ByRecord = new();

    private readonly PropertyInfo property;
    private readonly Type valueType;

    private PropertySetting(PropertyInfo property, Type valueType, SettingAttribute rules)
        : base(Kebab(rules.StandsFor ?? property.Name), TypeOf(property.Name, valueType), rules)
    {
        this.property = property;
        this.valueType = valueType;
        CanBeAuto = rules.StandsFor is not null;
        CanBeOff = valueType != property.PropertyType && !CanBeAuto;
        Choices = valueType.IsEnum ? [.. Enum.GetNames(valueType).Select(Kebab)] : [];
        IsOnByDefault = property.DeclaringType != typeof(SolverSettings)
            && property.GetValue(Activator.CreateInstance(property.ReflectedType!)) is not null;
    }

    /// <summary>A record's settings: those of the algorithm family first, those that all solvers share last.</summary>
    public static IReadOnlyList<Setting> Of(Type record) => ByRecord.GetOrAdd(record, static record =>
    [
        .. from property in record.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
           let rules = property.GetCustomAttribute<SettingAttribute>()
           where rules is not null
           orderby rules.NeutralAtDefault, property.DeclaringType == typeof(SolverSettings), Depth(property.DeclaringType),
               property.MetadataToken
           select new PropertySetting(
               property, Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType, rules),
    ]);

    public static string Kebab(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);

    public override object? Get(SolverSettings settings) => property.GetValue(settings);

    protected override void Put(SolverSettings fresh, object? value) => property.SetValue(fresh, value switch
    {
        null => null,
        string word when valueType.IsEnum => Enum.Parse(valueType, Enum.GetNames(valueType).First(name => Kebab(name) == word)),
        _ => Convert.ChangeType(value, valueType, CultureInfo.InvariantCulture),
    });

    private static SettingType TypeOf(string name, Type type) =>
        type.IsEnum ? SettingType.Choice
        : type == typeof(bool) ? SettingType.Switch
        : type == typeof(TimeSpan) ? SettingType.Time
        : type == typeof(string) ? SettingType.Text
        : type == typeof(double) || type == typeof(float) || type == typeof(decimal) ? SettingType.Fraction
        : type.IsPrimitive ? SettingType.Whole
        : throw new InputException($"the setting {name} must be an int, long, double, bool, string, TimeSpan or enum.");

    private static int Depth(Type? type) => type is null ? 0 : 1 + Depth(type.BaseType);
}
