#include <zephyr/kernel.h>
#include <zephyr/logging/log.h>

void report(const struct shell *sh, const char *name, int slot)
{
	LOG_INF("up for %d ms", k_uptime_get()); // type-mismatch
	LOG_INF("up for %lld ms", k_uptime_get());
	printk("%s in slot %d\n", name); // argument-count
	printk("%s in slot %d\n", name, slot);
	shell_print(sh, "slot %s", slot); // type-mismatch
	__ASSERT(slot > 0);
	LOG_HEXDUMP_DBG(name, 4, "100% of it");
}
