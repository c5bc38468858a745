using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using SupplyChainAgents.Contracts;

namespace SupplyChainAgents.Hosting.Bus;

/// <summary>
/// Gives a receiver in the same process what JSON would give it, a message that shares no array with its sender's,
/// without the cost of printing and parsing every number.
/// </summary>
internal static class MessageCopy
{
    private static readonly ConcurrentDictionary<Type, Func<object, object>> Copiers = [];

    public static Parcel Of(Parcel parcel) =>
        parcel with { Letters = Array.ConvertAll(parcel.Letters, letter => letter with { Message = (Message)Copy(letter.Message)! }) };

    private static object? Copy(object? value) => value is null ? null : Copiers.GetOrAdd(value.GetType(), CopierOf)(value);

    private static Func<object, object> CopierOf(Type type)
    {
        if (IsImmutable(type))
            return value => value;
        if (type.IsSZArray)
            return IsImmutable(type.GetElementType()!) ? array => ((Array)array).Clone() : array => CopyElements((Array)array);
        if (type.Assembly != typeof(Message).Assembly)
            return value => JsonSerializer.Deserialize(JsonSerializer.SerializeToUtf8Bytes(value, type, Wire.Json), type, Wire.Json)!;

        FieldInfo[] shared = [.. FieldsOf(type).Where(field => !IsImmutable(field.FieldType))];
        return record =>
        {
            var copy = ShallowCopy(record);
            foreach (var field in shared)
                field.SetValue(copy, Copy(field.GetValue(record)));
            return copy;
        };
    }

    private static Array CopyElements(Array array)
    {
        var copy = (Array)array.Clone();
        for (var i = 0; i < copy.Length; i++)
            copy.SetValue(Copy(array.GetValue(i)), i);
        return copy;
    }

    private static bool IsImmutable(Type type) =>
        type == typeof(string) || type.IsPrimitive || (type.IsValueType && FieldsOf(type).All(field => IsImmutable(field.FieldType)));

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) => type is null
        ? []
        : type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly).Concat(FieldsOf(type.BaseType));

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = nameof(MemberwiseClone))]
    private static extern object ShallowCopy(object record);
}
