using System.Runtime.InteropServices;
using System.Text;
using SupplyChainAgents.Cli;

using var interrupt = new CancellationTokenSource();
void Stop(PosixSignalContext signal)
{
    // A second signal is not cancelled, so it ends the process at once.
    signal.Cancel = !interrupt.IsCancellationRequested;
    _ = interrupt.CancelAsync();
}
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);

Console.OutputEncoding = new UTF8Encoding(false);
var terminal = new Terminal(Console.Out, Console.Error) { OutputIsScreen = !Console.IsOutputRedirected, ErrorIsScreen = !Console.IsErrorRedirected };
return await Sca.Run(args, terminal, interrupt.Token);
