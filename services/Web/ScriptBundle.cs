using System.Text;
using System.Text.RegularExpressions;

namespace SupplyChainAgents.Web;

/// <summary>
/// Joins a module of the page and all that it imports into one script, since a lone file can import nothing.
/// It knows the two forms that those modules use: <c>import { a, b } from './x.js';</c> and <c>export function</c> or <c>export const</c>.
/// </summary>
internal static partial class ScriptBundle
{
    public static string Of(string entry)
    {
        var (script, added) = (new StringBuilder("'use strict';\nconst modules = {};\n"), new HashSet<string>());
        Add(new Uri($"asset:///{entry}"));
        return script.ToString();

        void Add(Uri module)
        {
            if (!added.Add(module.AbsolutePath))
                return;
            var source = Import().Replace(Assets.Text(module.AbsolutePath[1..]), import =>
            {
                var imported = new Uri(module, import.Groups["path"].Value);
                Add(imported);
                return $"const {import.Groups["names"]} = modules['{imported.AbsolutePath}'];";
            });
            var exported = string.Join(", ", Export().Matches(source).Select(export => export.Groups["name"].Value));
            script.Append("modules['").Append(module.AbsolutePath).Append("'] = (() => {\n")
                .Append(Export().Replace(source, "${declaration}")).Append("return { ").Append(exported).Append(" };\n})();\n");
        }
    }

    [GeneratedRegex(@"^import (?<names>\{[\w\s,]+\}) from '(?<path>[^']+)';", RegexOptions.Multiline)]
    private static partial Regex Import();

    [GeneratedRegex(@"^export (?<declaration>(async function|function|const) (?<name>\w+))", RegexOptions.Multiline)]
    private static partial Regex Export();
}
