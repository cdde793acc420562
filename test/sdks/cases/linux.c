#include <linux/module.h>
#include <linux/slab.h>

static ssize_t show(struct device *dev, char *page, const char __user *from, u64 total, u32 part, void *handle)
{
	char station[18];

	printk(KERN_ERR "total %u\n", total); // type-mismatch
	printk(KERN_ERR "total %llu, part %u\n", total, part);
	pr_warn_once("failed: %d\n", PTR_ERR(handle)); // type-mismatch
	pr_warn_once("failed: %ld, %pe\n", PTR_ERR(handle), handle);
	dev_err(dev, "%s: part %u\n", part); // argument-count type-mismatch
	dev_err(dev, "%s: part %u at %lu\n", dev_name(dev), part, jiffies);
	pr_info("at %pa\n", part); // type-mismatch
	pr_info("at %pa, key %*ph\n", &part, 6, page);
	pr_info("share %f\n", 0.5); // invalid
	pr_info("total %Lu\n", total);
	sprintf(station, "%pM", page);
	return sysfs_emit(page, "%zu\n", sizeof(station));
}
